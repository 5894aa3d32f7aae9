A[] not reset
sup: silence
