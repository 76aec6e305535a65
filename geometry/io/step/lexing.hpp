// The steps over characters that indexing and parsing must take alike. The text ends with a zero byte.
#pragma once

namespace carreau::step {

inline bool isBlank(char c) {
  return c != 0 && static_cast<unsigned char>(c) <= ' ';
}

inline bool isDigit(char c) {
  return c >= '0' && c <= '9';
}

inline bool startsKeyword(char c) {
  return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_' || c == '!';
}

inline bool continuesKeyword(char c) {
  return startsKeyword(c) || isDigit(c) || c == '-';
}

template <class Char>
Char* skipBlanks(Char* at) {
  while (isBlank(*at)) ++at;
  return at;
}

template <class Char>
Char* skipKeyword(Char* at) {
  while (continuesKeyword(*at)) ++at;
  return at;
}

/// For an apostrophe in a string that is not doubled. Some exporters forget to double them, so it only ends
/// the string where a parameter can end.
inline bool endsString(const char* apostrophe) {
  const char* next = skipBlanks(apostrophe + 1);
  return *next == ',' || *next == ')' || (next[0] == '/' && next[1] == '*');
}

}  // namespace carreau::step
