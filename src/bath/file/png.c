/* Depths from the greys of a picture. The stored values count, whatever gamma the file declares. */
#include "bath/file/cells.h"

#include <math.h>
#include <png.h>
#include <string.h>

#include "base/memory.h"
#include "bath/shapes/shape.h"

enum { CHANNELS = 4, PIXEL_BYTES = 2 * CHANNELS, WHITE = 65535 };

typedef struct {
    const pw_case *spec;
    const char *bytes;
    size_t left;
    unsigned char *pixels; /* red, green, blue and opacity, of 16 bits each */
    pw_error *error;
} picture;

static void take_bytes(png_structp png, png_bytep to, size_t count)
{
    picture *source = png_get_io_ptr(png);
    if (count > source->left)
        png_error(png, "it ends too soon");
    memcpy(to, source->bytes, count);
    source->bytes += count;
    source->left -= count;
}

/* libpng demands that this does not return. */
static void give_up(png_structp png, png_const_charp cause)
{
    const picture *source = png_get_error_ptr(png);
    pw_fail(source->error, PW_BAD_INPUT, "%s: the picture is damaged (%s); save it again",
            source->spec->bath.file, cause);
    png_longjmp(png, 1);
}

static void ignore(png_structp png, png_const_charp warning)
{
    (void)png, (void)warning;
}

static void decode(png_structp png, png_infop info, picture *source, pw_cells *cells)
{
    png_set_read_fn(png, source, take_bytes);
    png_read_info(png, info);
    if (!pw_cells_reserve(source->spec->bath.file, png_get_image_width(png, info),
                          png_get_image_height(png, info), cells, source->error))
        return;
    source->pixels = pw_alloc(cells->rows * cells->columns, PIXEL_BYTES, source->error);
    png_set_expand_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, WHITE, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; source->pixels && pass < passes; pass++)
        for (size_t row = 0; row < cells->rows; row++)
            png_read_row(png, source->pixels + row * cells->columns * PIXEL_BYTES, NULL);
}

static void try_to_decode(png_structp png, png_infop info, picture *source, pw_cells *cells)
{
    if (setjmp(png_jmpbuf(png)) == 0)
        decode(png, info, source, cells);
}

static double depth_of_pixel(const picture *source, size_t row, size_t column, size_t columns)
{
    const pw_case_bath *bath = &source->spec->bath;
    const unsigned char *pixel = source->pixels + (row * columns + column) * PIXEL_BYTES;
    int values[CHANNELS];
    for (size_t i = 0; i < CHANNELS; i++)
        values[i] = 256 * pixel[2 * i] + pixel[2 * i + 1];
    if (values[3] != WHITE)
        pw_cells_fail(bath->file, row + 1, column + 1, source->error,
                      "the pixel is transparent; give the picture a background");
    if (values[0] != values[1] || values[0] != values[2])
        pw_cells_fail(bath->file, row + 1, column + 1, source->error,
                      "the pixel is coloured; save the picture in greys");
    const double deep = (double)(bath->deep == PW_DEEP_WHITE ? values[0] : WHITE - values[0]) / WHITE;
    return deep * bath->depth + (1 - deep) * bath->film;
}

bool pw_cells_from_png(const pw_case *spec, const char *bytes, size_t size, pw_cells *cells, pw_error *error)
{
    if (!pw_shape_needs_two_depths(spec, error))
        return false;
    picture source = {spec, bytes, size, NULL, error};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &source, give_up, ignore);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (info)
        try_to_decode(png, info, &source, cells);
    else
        pw_fail(error, PW_FAILED, "out of memory while reading %s; ask for more", spec->bath.file);
    png_destroy_read_struct(&png, &info, NULL);
    /* A picture's first row is its top. */
    for (size_t row = 0; source.pixels && row < cells->rows && pw_ok(error); row++)
        for (size_t column = 0; column < cells->columns; column++)
            cells->depths[(cells->rows - 1 - row) * cells->columns + column] =
                depth_of_pixel(&source, row, column, cells->columns);
    free(source.pixels);
    return pw_ok(error);
}
