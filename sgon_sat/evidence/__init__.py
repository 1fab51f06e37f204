"""Certificates, and every checker of evidence. Nothing here searches, or imports anything that does."""
