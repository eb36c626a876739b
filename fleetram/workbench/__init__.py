"""The workbench: the commands, as pages in a browser. All that it changes is plain files in the inbox."""
