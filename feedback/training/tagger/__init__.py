"""Training the tagger. Only `network.py` needs PyTorch."""
