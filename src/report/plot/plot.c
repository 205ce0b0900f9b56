#include "report/plot/plot.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { TICK = 4, TICK_SPACING = 52, CHART_HEIGHT = 280, COLOUR_BAR_ROOM = 80, AXIS_ROOM = 44 };

double pw_plot_text_width(const char *text)
{
    double width = 0;
    for (; *text; text++)
        width += (*text & 0xc0) == 0x80 ? 0 : *text == '.' || *text == ' ' ? 3.8 : 6.9;
    return width;
}

static double round_step(double least)
{
    const double power = pow(10, floor(log10(least))), ratio = least / power;
    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

static void label_tick(const pw_axis *axis, double value, double step, char label[32])
{
    if (axis->names) {
        const char *name = value >= 0 && value < (double)axis->name_count ? axis->names[(size_t)value] : "";
        const size_t excess = strlen(name) > 27 ? strlen(name) - 27 : 0; /* a path is known by its end */
        snprintf(label, 32, "%s%.27s", excess > 0 ? "\u2026" : "", name + excess);
        return;
    }
    const char *sign = value < 0 ? "\u2212" : "";
    const double largest = fmax(fabs(axis->low), fabs(axis->high));
    if (largest >= 1e6 || largest < 1e-3)
        snprintf(label, 32, "%s%.10g", sign, fabs(value));
    else
        snprintf(label, 32, "%s%.*f", sign, (int)fmax(0, -floor(log10(step) + 1e-9)), fabs(value));
}

/* Powers of ten, and their doubles and halves too if there are few. */
static pw_ticks logarithmic_ticks(const pw_axis *axis)
{
    static const double factors[] = {1, 2, 5};
    pw_ticks ticks = {0};
    const int factor_count = axis->high / axis->low < 500 ? 3 : 1;
    for (int power = (int)floor(log10(axis->low)); power <= (int)log10(axis->high); power++)
        for (int f = 0; f < factor_count && ticks.count < PW_MOST_TICKS; f++) {
            const double value = factors[f] * pow(10, power);
            if (value < axis->low || value > axis->high)
                continue;
            snprintf(ticks.labels[ticks.count], sizeof ticks.labels[0], "%g", value);
            ticks.widest = fmax(ticks.widest, pw_plot_text_width(ticks.labels[ticks.count]));
            ticks.values[ticks.count++] = value;
        }
    return ticks;
}

pw_ticks pw_axis_ticks(const pw_axis *axis, double length)
{
    if (axis->logarithmic && axis->high / axis->low > 10)
        return logarithmic_ticks(axis);
    pw_ticks ticks = {0};
    double step = round_step((axis->high - axis->low) / fmax(length / TICK_SPACING + 1, 2.5));
    if (axis->whole_numbers)
        step = fmax(step, 1);
    if (axis->names)
        step = ceil((double)(axis->name_count + 1) / PW_MOST_TICKS);
    const double first = ceil(axis->low / step - 1e-9);
    for (int i = 0; i < PW_MOST_TICKS && (first + i) * step <= axis->high + 1e-9 * step; i++) {
        ticks.values[i] = (first + i) * step;
        label_tick(axis, ticks.values[i], step, ticks.labels[i]);
        ticks.widest = fmax(ticks.widest, pw_plot_text_width(ticks.labels[i]));
        ticks.count++;
    }
    return ticks;
}

double pw_plot_x(const pw_plot *plot, double x)
{
    if (plot->x.logarithmic)
        return plot->left + plot->width * log(x / plot->x.low) / log(plot->x.high / plot->x.low);
    return plot->left + plot->width * (x - plot->x.low) / (plot->x.high - plot->x.low);
}

double pw_plot_y(const pw_plot *plot, double y)
{
    return plot->top + plot->height * (plot->y.high - y) / (plot->y.high - plot->y.low);
}

void pw_plot_text(pw_drawing *drawing, double x, double y, const char *anchor, const char *text)
{
    pw_text_printf(&drawing->svg, "<text x='%.1f' y='%.1f' text-anchor='%s'>", x, y + 4.3, anchor);
    pw_markup_text(&drawing->svg, text);
    pw_text_printf(&drawing->svg, "</text>");
}

void pw_plot_text_within(pw_drawing *drawing, double x, double y, const char *anchor, const char *text,
                         double width)
{
    pw_text_printf(&drawing->svg, "<g transform='translate(%.1f %.1f) scale(%.2f)'>", x, y,
                   fmin(1, width / pw_plot_text_width(text)));
    pw_plot_text(drawing, 0, 0, anchor, text);
    pw_text_printf(&drawing->svg, "</g>");
}

void pw_plot_upright_text(pw_drawing *drawing, double x, double y, const char *text)
{
    pw_text_printf(&drawing->svg, "<g transform='translate(%.1f %.1f) rotate(-90)'>", x, y);
    pw_plot_text(drawing, 0, 0, "middle", text);
    pw_text_printf(&drawing->svg, "</g>");
}

static void give_extent(pw_axis *axis)
{
    if (!isfinite(axis->high - axis->low))
        axis->low = axis->high = 0;
    const double size = fmax(fabs(axis->low), fabs(axis->high));
    if (axis->high - axis->low > fmax(1e-8 * size, 1e-300))
        return;
    const double margin = axis->whole_numbers || axis->names || size < 1e-290 ? 1 : 0.1 * size;
    axis->low -= axis->from_zero && axis->low == 0 ? 0 : margin;
    axis->high += margin;
}

static void fit_map(pw_plot *plot)
{
    const double aspect = (plot->y.high - plot->y.low) / (plot->x.high - plot->x.low);
    const double room = PW_PLOT_WIDTH - plot->left - COLOUR_BAR_ROOM;
    plot->height = room * fmin(fmax(aspect, 0.25), 1.25);
    plot->width = aspect > 1.25 ? plot->height / fmin(aspect, 4) : room;
    plot->left += (room - plot->width) / 2;
}

static void draw_axes(const pw_plot *plot, bool grid)
{
    pw_drawing *drawing = plot->drawing;
    const pw_ticks x = pw_axis_ticks(&plot->x, plot->width), y = pw_axis_ticks(&plot->y, plot->height);
    const double bottom = plot->top + plot->height;
    const int every = !plot->x.names && x.count > 1 && x.widest + 6 > plot->width / x.count ? 2 : 1;
    for (int i = 0; i < x.count; i += every) {
        const double at = pw_plot_x(plot, x.values[i]);
        pw_text_printf(&drawing->svg, "<path d='M%.1f %.1fv%d' stroke='" PW_INK "'/>", at, bottom, TICK);
        pw_plot_text_within(drawing, at, bottom + 13, "middle", x.labels[i], every * plot->width / x.count);
    }
    for (int i = 0; i < y.count; i++) {
        const double at = pw_plot_y(plot, y.values[i]);
        pw_text_printf(&drawing->svg, "<path d='M%.1f %.1fh-%d' stroke='" PW_INK "'/>", plot->left, at, TICK);
        if (grid)
            pw_text_printf(&drawing->svg, "<path d='M%.1f %.1fh%.1f' stroke='#e6eaee'/>", plot->left, at,
                           plot->width);
        pw_plot_text(drawing, plot->left - 7, at, "end", y.labels[i]);
    }
    pw_plot_text(drawing, plot->left + plot->width / 2, bottom + 32, "middle", plot->x.label);
    pw_plot_upright_text(drawing, plot->left - y.widest - 19, plot->top + plot->height / 2, plot->y.label);
}

pw_plot pw_plot_begin(pw_drawing *drawing, pw_axis x, pw_axis y, double top, bool map)
{
    give_extent(&x);
    give_extent(&y);
    pw_plot plot = {drawing, x, y, .top = top + 10, .height = CHART_HEIGHT};
    plot.left = 30 + pw_axis_ticks(&y, CHART_HEIGHT).widest;
    plot.width = PW_PLOT_WIDTH - plot.left - 16;
    if (map) {
        fit_map(&plot);
        plot.left += fmax(0, 30 + pw_axis_ticks(&y, plot.height).widest - plot.left);
    }
    drawing->height = ceil(plot.top + plot.height + AXIS_ROOM);
    draw_axes(&plot, !map);
    pw_text_printf(&drawing->svg, "<svg x='%.1f' y='%.1f' width='%.1f' height='%.1f' ", plot.left, plot.top,
                   plot.width, plot.height);
    pw_text_printf(&drawing->svg, "viewBox='%.1f %.1f %.1f %.1f'>", plot.left, plot.top, plot.width,
                   plot.height);
    return plot;
}

void pw_plot_end(const pw_plot *plot)
{
    pw_text_printf(&plot->drawing->svg,
                   "</svg><rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='none' stroke='" PW_INK
                   "'/>",
                   plot->left, plot->top, plot->width, plot->height);
}
