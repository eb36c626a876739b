from fleetram.cli import main

main()
