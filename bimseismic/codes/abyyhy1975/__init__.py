"""Afet Bölgelerinde Yapılacak Yapılar Hakkında Yönetmelik 1975, known from secondary sources."""
