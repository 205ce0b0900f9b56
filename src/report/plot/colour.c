#include "report/plot/colour.h"

#include <math.h>

/* A colour in Björn Ottosson's Oklab space, where equal steps look equal. The hue is in degrees. */
typedef struct {
    double lightness, chroma, hue;
} stop;

enum { STOPS = 5 };

static const stop maps[][STOPS] = {
    [PW_COLOURS_WATER] =
        {{0.97, 0.012, 190}, {0.85, 0.06, 195}, {0.73, 0.095, 215}, {0.61, 0.11, 238}, {0.49, 0.115, 255}},
    [PW_COLOURS_PALE] =
        {{0.99, 0.002, 200}, {0.97, 0.01, 205}, {0.95, 0.018, 215}, {0.93, 0.026, 225}, {0.91, 0.034, 235}},
    [PW_COLOURS_WARM] =
        {{0.98, 0.025, 100}, {0.85, 0.12, 82}, {0.72, 0.16, 48}, {0.59, 0.18, 15}, {0.46, 0.16, -25}},
    [PW_COLOURS_SIGNED] =
        {{0.42, 0.14, 260}, {0.70, 0.11, 240}, {0.98, 0, 0}, {0.70, 0.13, 42}, {0.42, 0.15, 22}},
};

static unsigned encode(double light)
{
    const double level = light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055;
    return (unsigned)lround(255 * fmin(fmax(level, 0), 1));
}

static unsigned to_srgb(double lightness, double a, double b)
{
    const double l = pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    const double m = pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    const double s = pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return encode(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16 |
           encode(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8 |
           encode(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
}

unsigned pw_colour_at(pw_colour_map map, double fraction)
{
    const double place = fmin(fmax(fraction, 0), 1) * (STOPS - 1);
    const int below = (int)fmin(place, STOPS - 2);
    double lightness = 0, a = 0, b = 0;
    for (int i = below; i <= below + 1; i++) {
        const stop *at = &maps[map][i];
        const double weight = 1 - fabs(place - i);
        lightness += weight * at->lightness;
        a += weight * at->chroma * cos(at->hue * M_PI / 180);
        b += weight * at->chroma * sin(at->hue * M_PI / 180);
    }
    return to_srgb(lightness, a, b);
}

/* After Okabe and Ito's palette, without its yellow, which is faint on white. */
unsigned pw_series_colour(int index)
{
    static const unsigned colours[PW_SERIES_COLOURS] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                                        0xe69f00, 0x56b4e9, 0x1c2733, 0x8a8f98};
    return colours[index % PW_SERIES_COLOURS];
}
