#pragma once

#include "solver/layout.h"

#include <algorithm>
#include <memory>

namespace dealii::Utilities::MPI
{
class Partitioner;
}

namespace amphase
{
/// The messages between a layout's ghosts and their owners. Every member is collective.
class Halo
{
public:
  /// Takes a local index, and the list that it is to send or has received.
  template <typename T>
  using Packer = std::function<void(int, std::vector<T> &)>;
  template <typename T>
  using Unpacker = std::function<void(int, const std::vector<T> &)>;

  explicit Halo(const Layout &layout);

  /// Appends the ghosts' values to the owned ones.
  void extend(Vector &values) const;
  /// Adds the ghosts' values to their owners', and drops them.
  void collect(Vector &values) const;

  /// Lists arrive in the same order in every call.
  template <typename T>
  void send_to_owners(const Packer<T> &pack, const Unpacker<T> &unpack) const
  {
    send(ghosts, shared, pack, unpack);
  }
  template <typename T>
  void send_to_ghosts(const Packer<T> &pack, const Unpacker<T> &unpack) const
  {
    send(shared, ghosts, pack, unpack);
  }

private:
  /// The local indices that this rank has in common with another, in an order that both agree on.
  struct Link
  {
    int rank = 0;
    std::vector<int> indices;
  };
  using Links = std::vector<Link>;
  using Message = std::vector<char>;

  template <typename T>
  static void append(const T *values, const std::size_t count, Message &message)
  {
    static_assert(std::is_trivially_copyable_v<T>);
    const auto *bytes = reinterpret_cast<const char *>(values);
    message.insert(message.end(), bytes, bytes + count * sizeof(T));
  }

  template <typename T>
  static void extract(const char *&bytes, const std::size_t count, T *values)
  {
    std::copy_n(bytes, count * sizeof(T), reinterpret_cast<char *>(values));
    bytes += count * sizeof(T);
  }

  template <typename T>
  void send(const Links &to, const Links &from, const Packer<T> &pack,
            const Unpacker<T> &unpack) const
  {
    std::vector<T> list;
    std::vector<Message> messages(to.size());
    for (std::size_t link = 0; link < to.size(); ++link)
      for (const int index : to[link].indices)
      {
        list.clear();
        pack(index, list);
        const std::size_t count = list.size();
        append(&count, 1, messages[link]);
        append(list.data(), count, messages[link]);
      }
    messages = exchange(to, from, messages);
    for (std::size_t link = 0; link < from.size(); ++link)
    {
      const char *bytes = messages[link].data();
      for (const int index : from[link].indices)
      {
        std::size_t count = 0;
        extract(bytes, 1, &count);
        list.resize(count);
        extract(bytes, count, list.data());
        unpack(index, list);
      }
    }
  }

  /// For lists, whose lengths vary: a partitioner sends one value for each index.
  std::vector<Message> exchange(const Links &to, const Links &from,
                                const std::vector<Message> &outgoing) const;

  Communicator communicator;
  /// Keeps the ghosts in the order of their global indices, as `ghosts` does.
  std::shared_ptr<const dealii::Utilities::MPI::Partitioner> partitioner;
  /// This rank's ghosts by their owners, and its owned indices by the ranks that hold them too.
  Links ghosts;
  Links shared;
};
} // namespace amphase
