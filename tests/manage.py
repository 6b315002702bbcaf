"""`manage.py` with passwords that are quick to hash: a real hash takes a third of a second."""

from django.contrib.auth.hashers import PBKDF2PasswordHasher

from config.cli import main

PBKDF2PasswordHasher.iterations = 1

if __name__ == "__main__":
    main()
