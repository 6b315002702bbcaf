from dataclasses import dataclass


@dataclass
class Preview:
    """What a dry run found out beyond its report, for the import page."""
