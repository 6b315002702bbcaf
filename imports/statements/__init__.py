"""Files that say which value is which: OFX, QIF, CAMT and MT940."""
