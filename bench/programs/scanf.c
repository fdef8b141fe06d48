#include <stdio.h>

int main(int argc, char **argv) {
  if (argc != 2 || !freopen(argv[1], "r", stdin)) return 1;
  long long total = 0, value;
  while (scanf("%lld", &value) == 1) total += value;
  printf("%lld\n", total);
}
