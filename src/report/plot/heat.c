#include "report/plot/heat.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>

/* An odd count gives zero a colour of its own; more levels would weigh more than the eye gains. */
enum { LEVELS = 101, BAR_WIDTH = 10 };

pw_scale pw_scale_fit(const char *label, pw_colour_map colours, const double *values, size_t count)
{
    double size = 0;
    for (size_t i = 0; i < count; i++)
        size = isfinite(values[i]) ? fmax(size, fabs(values[i])) : size;
    size = size > 1e-290 ? size : 1;
    return (pw_scale){label, colours, colours == PW_COLOURS_SIGNED ? -size : 0, size};
}

static double fraction_of(const pw_scale *scale, double value)
{
    return fmin(fmax(((isfinite(value) ? value : 0) - scale->low) / (scale->high - scale->low), 0), 1);
}

unsigned pw_scale_colour(const pw_scale *scale, double value)
{
    return pw_colour_at(scale->colours, fraction_of(scale, value));
}

double pw_raster_centre(const pw_raster *grid, int axis, double index)
{
    const double cells = (double)(axis == 0 ? grid->columns : grid->rows);
    return grid->low[axis] + (index + 0.5) * (grid->high[axis] - grid->low[axis]) / cells;
}

void pw_heat_url(pw_text *url, const pw_raster *grid, const pw_scale *scale)
{
    unsigned char palette[LEVELS][3];
    for (int level = 0; level < LEVELS; level++) {
        const unsigned colour = pw_colour_at(scale->colours, level / (LEVELS - 1.0));
        for (int channel = 0; channel < 3; channel++)
            palette[level][channel] = (unsigned char)(colour >> (16 - 8 * channel));
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)grid->columns,
                       .height = (png_uint_32)grid->rows,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = LEVELS};
    const size_t count = grid->columns * grid->rows;
    png_alloc_size_t size = 2 * (count + grid->rows) + 4096;
    unsigned char *pixels = malloc(count + size);
    for (size_t i = 0; pixels && i < count; i++)
        pixels[i] = (unsigned char)lround(fraction_of(scale, grid->values[i]) * (LEVELS - 1));
    const png_int_32 bottom_up = -(png_int_32)grid->columns;
    pw_text_printf(url, "data:image/png;base64,");
    if (pixels && png_image_write_to_memory(&image, pixels + count, &size, 0, pixels, bottom_up, palette))
        pw_markup_base64(url, pixels + count, size);
    else
        url->failed = true;
    free(pixels);
}

static void place_image(pw_text *svg, const char *role, const double box[4], const pw_raster *grid,
                        const pw_scale *scale)
{
    pw_text_printf(
        svg,
        "<image class='%s' x='%.1f' y='%.1f' width='%.1f' height='%.1f' preserveAspectRatio='none' "
        "xlink:href='",
        role, box[0], box[1], box[2], box[3]);
    pw_heat_url(svg, grid, scale);
    pw_text_printf(svg, "'/>");
}

void pw_heat_draw(const pw_plot *plot, const pw_raster *grid, const pw_scale *scale)
{
    const double left = pw_plot_x(plot, grid->low[0]), top = pw_plot_y(plot, grid->high[1]);
    const double box[4] = {left, top, pw_plot_x(plot, grid->high[0]) - left,
                           pw_plot_y(plot, grid->low[1]) - top};
    place_image(&plot->drawing->svg, "heat", box, grid, scale);
}

void pw_heat_colour_bar(const pw_plot *plot, const pw_scale *scale)
{
    double ramp[LEVELS];
    for (int level = 0; level < LEVELS; level++)
        ramp[level] = scale->low + (scale->high - scale->low) * level / (LEVELS - 1);
    pw_drawing *drawing = plot->drawing;
    const double left = plot->left + plot->width + 9, right = left + BAR_WIDTH;
    place_image(&drawing->svg, "bar", (double[]){left, plot->top, BAR_WIDTH, plot->height},
                &(pw_raster){.values = ramp, .columns = 1, .rows = LEVELS}, scale);
    pw_text_printf(&drawing->svg,
                   "<path d='M%.1f %.1fH%.1fv%.1fH%.1fz' fill='none' stroke='" PW_INK "' stroke-width='.6'/>",
                   left, plot->top, right, plot->height, left);
    const pw_ticks ticks = pw_axis_ticks(&(pw_axis){.low = scale->low, .high = scale->high}, plot->height);
    for (int i = 0; i < ticks.count; i++) {
        const double y = plot->top + plot->height * (1 - fraction_of(scale, ticks.values[i]));
        pw_text_printf(&drawing->svg, "<path d='M%.1f %.1fh-3' stroke='" PW_INK "'/>", right, y);
        pw_plot_text(drawing, right + 5, y, "start", ticks.labels[i]);
    }
    pw_plot_upright_text(drawing, fmin(right + ticks.widest + 16, PW_PLOT_WIDTH - 8),
                         plot->top + plot->height / 2, scale->label);
}

void pw_heat_tabulate(pw_text *csv, const pw_raster *grid, const pw_scale *scale)
{
    pw_text_printf(csv, "%s by y down and x across (mm)", scale->label);
    for (size_t column = 0; column < grid->columns; column++)
        pw_text_printf(csv, ",%.6g", pw_raster_centre(grid, 0, (double)column));
    for (size_t row = 0; row < grid->rows; row++) {
        pw_text_printf(csv, "\n%.6g", pw_raster_centre(grid, 1, (double)row));
        for (size_t column = 0; column < grid->columns; column++)
            pw_text_printf(csv, ",%.6g", grid->values[row * grid->columns + column]);
    }
    pw_text_printf(csv, "\n");
}
