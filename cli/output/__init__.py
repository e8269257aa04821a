"""Results as terminal text, JSON, JUnit XML and the Informal Trace Format."""
