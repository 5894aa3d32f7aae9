// At most one process is in its critical section.
A[] (sum (i : id_t) Worker(i).critical) <= 1
