"""Türkiye Bina Deprem Yönetmeliği 2018."""
