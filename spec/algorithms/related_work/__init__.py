"""Eight generators from five other papers."""
