// Values that are made on first use and then shared among threads.
#pragma once

#include <map>
#include <mutex>
#include <optional>

namespace bms::detail {

template <class Key, class Value>
class Cache {
 public:
  /// The value for `key`, from `make()` if it is new. It stays valid as long as the cache.
  template <class Make>
  const Value& get(const Key& key, Make make) const {
    std::unique_lock all(mutex_);
    Entry& entry = entries_[key];
    all.unlock();
    const std::lock_guard one(entry.mutex);
    if (!entry.value) entry.value.emplace(make());
    return *entry.value;
  }

 private:
  struct Entry {
    std::mutex mutex;
    std::optional<Value> value;
  };

  mutable std::mutex mutex_;
  mutable std::map<Key, Entry> entries_;
};

}  // namespace bms::detail
