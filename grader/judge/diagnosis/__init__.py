"""Why a call failed: known mistakes, general patterns, and the smallest input that shows it."""
