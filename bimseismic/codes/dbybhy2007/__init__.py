"""Deprem Bölgelerinde Yapılacak Binalar Hakkında Yönetmelik 2007, known from secondary sources."""
