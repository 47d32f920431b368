#include "postprocess/report/image.h"

#include <amphase/base/types.h>

#include <zlib.h>

#include <algorithm>
#include <cstdint>
#include <new>

namespace amphase::postprocess
{
namespace
{
/// The palette is the scale, a grey for solids, all of these darkened, and a transparent entry.
constexpr unsigned int scale_size = 120;
constexpr unsigned int darker = scale_size + 1;
constexpr unsigned int transparent = 2 * darker;

/// Red, green and blue. Lightness rises steadily, so the scale also reads in grey.
Point colour_at(const double shade)
{
  constexpr std::array<Point, 5> stops{{{35., 30., 90.},
                                        {40., 95., 160.},
                                        {35., 160., 150.},
                                        {150., 205., 85.},
                                        {255., 240., 120.}}};
  const auto lower = std::min<std::size_t>(static_cast<std::size_t>(4. * shade), 3);
  const double fraction = 4. * shade - static_cast<double>(lower);
  return (1. - fraction) * stops[lower] + fraction * stops[lower + 1];
}

std::string palette()
{
  std::string bytes;
  for (const double brightness : {1., 0.55})
    for (unsigned int i = 0; i <= scale_size; ++i)
    {
      const Point colour = i < scale_size ? colour_at(i / (scale_size - 1.)) : Point(190, 190, 190);
      for (const double channel : colour.components)
        bytes += static_cast<char>(std::lround(brightness * channel));
    }
  return bytes + std::string(3, '\xff');
}

std::string big_endian(const std::uint64_t value)
{
  return {static_cast<char>(value >> 24), static_cast<char>(value >> 16),
          static_cast<char>(value >> 8), static_cast<char>(value)};
}

std::string chunk(const std::string &type, const std::string &data)
{
  const std::string body = type + data;
  return big_endian(data.size()) + body +
         big_endian(crc32_z(0, reinterpret_cast<const Bytef *>(body.data()), body.size()));
}

std::string compressed(const std::string &bytes)
{
  uLongf size = compressBound(bytes.size());
  std::string packed(size, '\0');
  if (compress2(reinterpret_cast<Bytef *>(packed.data()), &size,
                reinterpret_cast<const Bytef *>(bytes.data()), bytes.size(), 3) != Z_OK)
    throw std::bad_alloc();
  return packed.substr(0, size);
}

char palette_index(const Image &image, const std::size_t pixel)
{
  const double shade = image.shades[pixel];
  if (std::isnan(shade))
    return static_cast<char>(transparent);
  const unsigned int index =
      shade == Image::solid
          ? scale_size
          : std::min(scale_size - 1, static_cast<unsigned int>(shade * scale_size));
  return static_cast<char>(index + (!image.lines.empty() && image.lines[pixel] ? darker : 0));
}
} // namespace

std::string to_png(const Image &image)
{
  std::string rows;
  for (std::size_t pixel = 0; pixel < image.shades.size(); ++pixel)
  {
    // Each row starts with its filter type: none.
    if (pixel % image.width == 0)
      rows += '\0';
    rows += palette_index(image, pixel);
  }
  const std::string eight_bit_palette{8, 3, 0, 0, 0};
  return "\x89PNG\r\n\x1a\n" +
         chunk("IHDR", big_endian(image.width) + big_endian(image.height) + eight_bit_palette) +
         chunk("PLTE", palette()) + chunk("tRNS", std::string(transparent, '\xff') + '\0') +
         chunk("IDAT", compressed(rows)) + chunk("IEND", "");
}

double shade_of(const double level, const double top, const double range)
{
  return std::clamp(1. + (level - top) / range, 0., 1.);
}
} // namespace amphase::postprocess
