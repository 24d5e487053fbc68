"""The pages that say why a plan does not fit: instant checks, diagnoses and their remedies."""
