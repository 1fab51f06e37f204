// What the types of native.py become when compiled. Both must behave alike.
#include <algorithm>
#include <cstdint>
#include <vector>

[[noreturn, gnu::cold, gnu::noinline]] static void fail(const char* claim) {
  fprintf(stderr, "sgon-sat: the kernel stops, since this is false: %s\n", claim);
  abort();
}
#define CHECK(claim) (CHECKED && !(claim) ? fail(#claim) : void())  // CHECKED is 1 in a checker
#define EACH _Pragma("GCC unroll 8") for (int i = 0; i < WORDS; i++)
#define OFTEN [[gnu::always_inline]] inline

inline long word_of(long v) { CHECK(uint64_t(v) < 64 * WORDS); return WORDS > 1 ? v >> 6 : 0; }

// A set is WORDS machine words, with the operators of an int.
struct Set {
  uint64_t word[WORDS] = {};
  OFTEN Set operator&(const Set& other) const { Set both; EACH both.word[i] = word[i] & other.word[i]; return both; }
  OFTEN Set operator|(const Set& other) const { Set any; EACH any.word[i] = word[i] | other.word[i]; return any; }
  OFTEN Set operator^(const Set& other) const { Set one; EACH one.word[i] = word[i] ^ other.word[i]; return one; }
  OFTEN Set operator~() const { Set others; EACH others.word[i] = ~word[i]; return others; }
  OFTEN void unite(const Set& other) { EACH word[i] |= other.word[i]; }
  OFTEN void intersect(const Set& other) { EACH word[i] &= other.word[i]; }
  void toggle(const Set& other) { EACH word[i] ^= other.word[i]; }
  OFTEN void add(long v) { word[word_of(v)] |= 1UL << (v & 63); }
  OFTEN void remove(long v) { word[word_of(v)] &= ~(1UL << (v & 63)); }
  OFTEN explicit operator bool() const { uint64_t any = 0; EACH any |= word[i]; return any; }
  bool operator==(const Set& other) const { return !(*this ^ other); }
  bool operator!=(const Set& other) const { return bool(*this ^ other); }
  bool operator<(const Set& other) const {
    int i = WORDS - 1;
    while (i && word[i] == other.word[i]) i--;
    return word[i] < other.word[i];
  }
};
OFTEN long size(const Set& set) { long n = 0; EACH n += __builtin_popcountll(set.word[i]); return n; }
OFTEN bool has(const Set& set, long v) { return set.word[word_of(v)] >> (v & 63) & 1; }
OFTEN Set only(long v) { Set set; EACH set.word[i] = uint64_t(word_of(v) == i) << (v & 63); return set; }
OFTEN Set below(long n) { Set set; EACH set.word[i] = n >> 6 > i ? ~0UL : n >> 6 < i ? 0 : ~(~0UL << (n & 63)); return set; }
OFTEN long first(const Set& set) { EACH if (set.word[i]) return 64 * i + __builtin_ctzll(set.word[i]); return -1; }
struct Members {
  struct iterator {
    const uint64_t* word;
    uint64_t left;
    long i;
    long operator*() const { return 64 * i + __builtin_ctzll(left); }
    void operator++() { left &= left - 1; }
    bool operator!=(const iterator&) { while (!left && i < WORDS - 1) left = word[++i]; return left; }
  };
  Set set;
  iterator begin() const { return {set.word, set.word[0], 0}; }
  iterator end() const { return {}; }
};
inline Members members(const Set& set) { return {set}; }

// A vector is shared by all who hold it, as a list is, and may grow while a loop runs over it.
template <class T>
struct Vector {
  struct Items : std::vector<T> { long holders = 1; };
  Items* items = nullptr;
  Vector() = default;
  Vector(const Vector& other) : items(other.items) { if (items) items->holders++; }
  Vector& operator=(Vector other) { std::swap(items, other.items); return *this; }
  ~Vector() { if (items && !--items->holders) release(items); }
  [[gnu::noinline]] static void release(Items* items) { delete items; }
  [[gnu::noinline]] static Vector of(std::vector<T> given) { Vector v; v.items = new Items{std::move(given)}; return v; }
  [[gnu::noinline]] static Vector filled(long n, const T& item) { return of(std::vector<T>(std::max(n, 0L), item)); }
  [[gnu::noinline]] static Vector empty() { return of({}); }
  [[gnu::noinline]] Vector copy() const { return of(*items); }
  long length() const { return items->size(); }
  T* at(long i) const { CHECK(size_t(i) < items->size()); return &(*items)[i]; }
  Vector held() const { return *this; }
  explicit operator bool() const { return !items->empty(); }
  bool operator==(const Vector& other) const { return *items == *other.items; }
  bool operator!=(const Vector& other) const { return *items != *other.items; }
  bool operator<(const Vector& other) const { return *items < *other.items; }
  void append(const T& item) const { items->push_back(item); }
  Vector plus(const T& item) const { append(item); return *this; }
  void extend(const Vector& more) const { for (long i = 0, n = more.length(); i < n; i++) append(*more.at(i)); }
  T pop() const { T last = *at(length() - 1); items->pop_back(); return last; }
  void clear() const { items->clear(); }
  void truncate(long n) const { if (n < length()) items->erase(items->begin() + n, items->end()); }
  long count(const T& item) const { return std::count(items->begin(), items->end(), item); }
  void reverse() const { std::reverse(items->begin(), items->end()); }
  [[gnu::noinline]] void sort() const { std::sort(items->begin(), items->end()); }
  PyObject* frozen() const { return PyBytes_FromStringAndSize((char*)items->data(), length() * sizeof(T)); }
  struct iterator {
    Items* items;
    size_t i;
    T operator*() const { return (*items)[i]; }
    void operator++() { i++; }
    bool operator!=(const iterator&) const { return i < items->size(); }
  };
  iterator begin() const { return {items, 0}; }
  iterator end() const { return {}; }
};
