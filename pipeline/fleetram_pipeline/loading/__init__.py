"""Merge deliveries into `records`, keep every past version, and withdraw them again."""
