#include <charconv>
#include <cstdio>
#include <cstring>

int main(int argc, char **argv) {
  FILE *file = argc == 2 ? fopen(argv[1], "rb") : nullptr;
  if (!file) return 1;
  static char buffer[1 << 16];
  long long total = 0;
  for (size_t kept = 0, count; (count = fread(buffer + kept, 1, sizeof buffer - kept, file)) > 0;) {
    const char *at = buffer, *end = buffer + kept + count, *whole = end;
    while (whole > at && whole[-1] > ' ') whole--;
    while (at < whole) {
      long long value;
      auto [next, error] = std::from_chars(at, whole, value);
      if (error != std::errc()) return 1;
      total += value;
      at = next + 1;
    }
    memmove(buffer, whole, kept = end - whole);
  }
  printf("%lld\n", total);
}
