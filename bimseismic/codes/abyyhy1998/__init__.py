"""Afet Bölgelerinde Yapılacak Yapılar Hakkında Yönetmelik 1998, known from secondary sources."""
