/* Every form of query. */
E<> P(0).busy and P(1).t > DELAY[1] or x - y[2] <= n
A[] forall (i : id_t) forall (j : id_t) i != j imply not (P(i).over && P(j).over)
A[] not deadlock
E[] P(2).idle && table[0] == EMPTY && \
    square(n) < 5
A<> (sum (i : id_t) P(i).idle) >= 2 // two wait
P(0).busy --> P(0).idle || job[0].age != 3
sup{P(1).busy}: P(1).t, n + 1
inf: last.key
E<> P(square(1)).idle && forall (i : int[0, DELAY[0]]) y[i] > i
bounds{exists (s : side_t) score[s] > 0}: y[0]
E<> n > 0 ? x < 1 : P(N - 1).tries == total(grid[1])
Pr[<=10](<> P(0).over)
control: A[] n == 0
