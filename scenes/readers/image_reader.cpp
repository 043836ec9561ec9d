#include "scenes/readers/image_reader.hpp"

#if RACER_HAS_STB
#include <stb_image.h>
#else
#include <png.h>
#endif

#include <memory>

#include "core/input_error.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/words.hpp"

namespace racer {
namespace {

constexpr std::int64_t kMaxPixels = 200'000'000;

std::size_t checkedPixels(int width, int height) {
  const std::int64_t pixels = std::int64_t{width} * height;
  if (width > 0 && height > 0 && pixels <= kMaxPixels) return pixels;
  throw InputError("it is " + std::to_string(width) + " x " + std::to_string(height) +
                   " pixels, and must have from 1 to " + std::to_string(kMaxPixels));
}

[[noreturn]] void throwShortImage() {
  throw InputError("it is truncated: the data ends before the last pixel");
}

int takePgmNumber(std::string_view& text) {
  std::string_view word = takeWord(text);
  while (word.starts_with('#')) {
    text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
    word = takeWord(text);
  }
  if (word.empty()) throwShortImage();
  const int number = wordAs<int>(word).value_or(-1);
  if (number < 0) throw InputError(excerpt(word) + " is not a whole number");
  return number;
}

/// stb reads no text PGM, ignores the stated white, and takes a truncated file.
GreyImage parsePgm(std::string_view bytes) {
  const bool binary = bytes.starts_with("P5");
  bytes.remove_prefix(2);
  GreyImage image{takePgmNumber(bytes), takePgmNumber(bytes), takePgmNumber(bytes)};
  if (image.white < 1 || image.white > 65535) throw InputError("its maximum must be 1 to 65535");
  const std::size_t pixels = checkedPixels(image.width, image.height);
  const std::size_t depth = binary && image.white > 255 ? 2 : 1;
  if (bytes.size() <= pixels * depth) throwShortImage();
  // One space ends the header, unless it was written with Windows line ends.
  bytes.remove_prefix(bytes.starts_with("\r\n") && bytes.size() > pixels * depth + 1 ? 2 : 1);
  const auto byte = [&](std::size_t at) -> int { return static_cast<unsigned char>(bytes[at]); };
  image.shades.resize(pixels);
  for (std::size_t i = 0; i < pixels; ++i) {
    const int shade = !binary      ? takePgmNumber(bytes)
                      : depth == 1 ? byte(i)
                                   : byte(2 * i) << 8 | byte(2 * i + 1);
    if (shade > image.white) throw InputError("a pixel is above the maximum of its header");
    image.shades[i] = static_cast<std::uint16_t>(shade);
  }
  return image;
}

/// Fills an image that has its size from four bytes a pixel.
void takeColours(const std::uint8_t* samples, GreyImage& image) {
  const std::size_t pixels = checkedPixels(image.width, image.height);
  image.white = 3 * 255;
  image.shades.resize(pixels);
  image.opacities.resize(pixels);
  for (std::size_t i = 0; i < pixels; ++i) {
    const std::uint8_t* pixel = samples + 4 * i;
    image.shades[i] = pixel[0] + pixel[1] + pixel[2];
    image.opacities[i] = pixel[3];
  }
}

[[noreturn]] void throwUnknownImage() {
  throw InputError("it is not a PGM or PNG image of up to " + std::to_string(kMaxPixels) +
                   " pixels");
}

[[noreturn]] void throwDamagedImage() { throw InputError("the image is damaged or truncated"); }

#if RACER_HAS_STB
GreyImage parseWithLibrary(std::string_view bytes) {
  const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
  const auto size = static_cast<int>(std::min<std::size_t>(bytes.size(), INT32_MAX));
  GreyImage image;
  int channels = 0;
  if (stbi_info_from_memory(data, size, &image.width, &image.height, &channels) == 0) {
    throwUnknownImage();
  }
  checkedPixels(image.width, image.height);
  const std::unique_ptr<stbi_uc, void (*)(void*)> samples(
      stbi_load_from_memory(data, size, &image.width, &image.height, &channels, 4),
      stbi_image_free);
  if (!samples) throwDamagedImage();
  takeColours(samples.get(), image);
  return image;
}
#else
GreyImage parseWithLibrary(std::string_view bytes) {
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  const std::unique_ptr<png_image, void (*)(png_image*)> guard(&png, png_image_free);
  if (png_image_begin_read_from_memory(&png, bytes.data(), bytes.size()) == 0) throwUnknownImage();
  GreyImage image{static_cast<int>(png.width), static_cast<int>(png.height)};
  std::vector<std::uint8_t> samples(4 * checkedPixels(image.width, image.height));
  png.format = PNG_FORMAT_RGBA;
  png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  if (png_image_finish_read(&png, nullptr, samples.data(), 0, nullptr) == 0) throwDamagedImage();
  takeColours(samples.data(), image);
  return image;
}
#endif

}  // namespace

GreyImage parseImage(std::string_view bytes) {
  return bytes.starts_with("P2") || bytes.starts_with("P5") ? parsePgm(bytes)
                                                            : parseWithLibrary(bytes);
}

}  // namespace racer
