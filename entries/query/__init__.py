"""The tag query: `travel AND (food OR "New York") AND NOT reimbursed`."""
