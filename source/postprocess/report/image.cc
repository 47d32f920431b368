#include "postprocess/report/image.h"

#include <amphase/base/types.h>

#include <png.h>

#include <algorithm>
#include <cassert>
#include <stdexcept>

namespace amphase::postprocess
{
namespace
{
/// The palette is the scale, a grey for solids, all of these darkened, and a transparent entry.
constexpr unsigned int scale_size = 120;
constexpr unsigned int darker = scale_size + 1;
constexpr unsigned int transparent = 2 * darker;
/// Less shows the mesh better, and the field under a fine mesh worse.
constexpr double line_brightness = 0.55;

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

/// Red, green, blue and opacity for each entry.
std::vector<png_byte> palette()
{
  std::vector<png_byte> bytes;
  for (const double brightness : {1., line_brightness})
    for (unsigned int i = 0; i <= scale_size; ++i)
    {
      const Point colour = i < scale_size ? colour_at(i / (scale_size - 1.)) : Point(190, 190, 190);
      for (const double channel : colour.components)
        bytes.push_back(static_cast<png_byte>(std::lround(brightness * channel)));
      bytes.push_back(255);
    }
  bytes.insert(bytes.end(), {255, 255, 255, 0});
  return bytes;
}

png_byte palette_index(const Image &image, const std::size_t pixel)
{
  const double shade = image.shades[pixel];
  if (std::isnan(shade))
    return static_cast<png_byte>(transparent);
  const unsigned int index =
      shade == Image::solid
          ? scale_size
          : std::min(scale_size - 1, static_cast<unsigned int>(shade * scale_size));
  return static_cast<png_byte>(index + (!image.lines.empty() && image.lines[pixel] ? darker : 0));
}
} // namespace

std::string to_png(const Image &image)
{
  assert(image.shades.size() == std::size_t{image.width} * image.height);
  assert(image.lines.empty() || image.lines.size() == image.shades.size());
  std::vector<png_byte> pixels(image.shades.size());
  for (std::size_t pixel = 0; pixel < pixels.size(); ++pixel)
    pixels[pixel] = palette_index(image, pixel);

  png_image header{};
  header.version = PNG_IMAGE_VERSION;
  header.width = image.width;
  header.height = image.height;
  header.format = PNG_FORMAT_RGBA_COLORMAP;
  header.flags = PNG_IMAGE_FLAG_FAST;
  header.colormap_entries = transparent + 1;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(header);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&header, bytes.data(), &size, 0, pixels.data(), 0,
                                palette().data()) == 0)
    throw std::runtime_error(std::string("A picture cannot be written: ") + header.message);
  bytes.resize(size);
  return bytes;
}

double shade_of(const double level, const double top, const double range)
{
  return std::clamp(1. + (level - top) / range, 0., 1.);
}
} // namespace amphase::postprocess
