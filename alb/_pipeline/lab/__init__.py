"""What a lab keeps on disk, and how each file is named."""
