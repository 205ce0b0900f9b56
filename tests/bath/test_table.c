/* Tables of depths, as people save them. */
#include "support/harness.h"

#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "bath/file/cells.h"
#include "io/encoding.h"

static pw_error read_table(const char *bytes, pw_cells *cells)
{
    pw_error error = {0};
    *cells = (pw_cells){0};
    char *text = pw_decode_text("my.csv", bytes, strlen(bytes), &error);
    if (text)
        pw_cells_from_text("my.csv", text, cells, &error);
    free(text);
    return error;
}

static void saved_forms_read_like_the_clean_one(void **state)
{
    (void)state;
    static const double depths[] = {0.5, 6, 1.25, 2, 3.5, 4};
    static const char *const forms[] = {
        "0.5,6,1.25\n2,3.5,4\n",
        "0.5, 6, 1.25\n2, 3.5, 4",
        "0.5;6;1.25\n2;3.5;4\n",
        "0,5;6;1,25\n2;3,5;4\n",
        "0,5\t6\t1,25\n2\t3,5\t4\n",
        "  0,5   6  1,25 \n  2   3,5   4\n",
        "\"0,5\",\"6\",\"1,25\"\n\"2\",\"3,5\",\"4\"\n",
        "\357\273\2770.5,6,1.25\r\n2,3.5,4\r\n",
        "0.5,6,1.25\r2,3.5,4\r",
        "\n\n0.5,6,1.25\n\n2,3.5,4\n\n \n",
        "Bath 3; measured in May, 2024\nx1,x2,x3\n0.5,6,1.25\n2,3.5,4\n",
        "2024 survey of the bath\n0.5,6,1.25\n2,3.5,4\n",
        "sep=;\nDepths (mm);;;\n;;;\n0,5;6;1,25;\n2;3,5;4;\n;;;\n",
        "# depths\n5.0e-01 6.0e+00 1.25e+00\n2.0e+00 3.5e+00 4.0e+00\n# end\n",
        ",,,\n,0.5,6,1.25\n,2,3.5,4\n",
        "0,1,2\n0.5,6,1.25\n2,3.5,4\n",
        ",0,1,2\n0,0.5,6,1.25\n1,2,3.5,4\n",
        "y / x,-10,0,10\n-5,0.5,6,1.25\n5,2,3.5,4\n",
        "0.5 mm,6 mm,1.25 mm\n2 mm,3.5 mm,4 mm\n",
    };
    for (size_t i = 0; i < sizeof forms / sizeof forms[0]; i++) {
        pw_cells cells;
        const pw_error error = read_table(forms[i], &cells);
        if (!pw_ok(&error) || cells.columns != 3 || cells.rows != 2)
            fail_msg("%zu x %zu cells from:\n%s\n%s", cells.columns, cells.rows, forms[i], error.message);
        assert_memory_equal(cells.depths, depths, sizeof depths);
        free(cells.depths);
    }
}

static void faults_are_refused_at_their_cell(void **state)
{
    (void)state;
    static const char *const faults[][2] = {
        {"1,2,3\n1,2\n1,2,3\n", "row 2, column 3: this row has 2 cells, and others have 3"},
        {"1,2\n1,2,3\n1,2,3\n", "row 1, column 3: this row has 2"},
        {"1,2,3\n1,2,3\n1,2,3,4\n", "row 3, column 4: this row has 4"},
        {"title\n\n1,2,3\n1,,3\n", "row 4, column 2: the cell is empty"},
        {"1\t2\t3\n1\t\t3\n", "row 2, column 2: the cell is empty"},
        {"1\t2\n1\t2\n\t2\n", "row 3, column 1: the cell is empty"},
        {",2,3\n1,2,3\n1,2,3\n", "row 1, column 1: the cell is empty"},
        {"1;2;3\n1;2;\n1;2;3\n", "row 2, column 3: the cell is empty"},
        {"a,b,c\n1,2,\n1,2,\n", "row 2, column 3: the cell is empty"},
        {"NaN,NaN\n1,2\n", "row 1, column 1: `NaN`"},
        {"#N/A,2\n1,2\n", "row 1, column 1: `#N/A`"},
        {"x,x,3\n1,2,3\n", "row 1, column 1: `x` is not a number"},
        {"1,2\n1,2.5.1\n", "row 2, column 2: `2.5.1`"},
        {"1,2\n1,1e999\n", "row 2, column 2: inf"},
        {"1,2\n1,-0.5\n", "row 2, column 2: the depth is negative"},
        {"1,2\n0,2\n", "row 2, column 1: a depth of 0 mm is dry land"},
        {"0,0,0\n1,2,3\n", "row 1, column 1: a depth of 0 mm is dry land"},
        {"", "no depths"},
        {"a,b\n", "no depths"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof faults[0]; i++) {
        pw_cells cells;
        const pw_error error = read_table(faults[i][0], &cells);
        free(cells.depths);
        if (error.status != PW_BAD_INPUT || !strstr(error.message, faults[i][1]))
            fail_msg("'%s' is not in '%s'", faults[i][1], error.message);
    }
}

static void any_text_gives_depths_or_a_refusal(void **state)
{
    (void)state;
    static const char letters[] = "011223,,,;\t  \n\n\n.\"-#a";
    int accepted = 0;
    for (int trial = 0; trial < 20000; trial++) {
        char text[24] = "";
        for (int i = 0; i < trial % 24; i++) {
            double draws[4];
            pw_random_uniform((pw_stream){1, trial}, PW_DRAW_START, 0, i, draws);
            text[i] = letters[(size_t)(draws[0] * (sizeof letters - 1))];
        }
        pw_cells cells;
        const pw_error error = read_table(text, &cells);
        assert_true(pw_ok(&error) || error.status == PW_BAD_INPUT);
        for (size_t i = 0; pw_ok(&error) && i < cells.rows * cells.columns; i++)
            assert_true(cells.depths[i] > 0);
        accepted += pw_ok(&error);
        free(cells.depths);
    }
    assert_true(accepted > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(saved_forms_read_like_the_clean_one),
        cmocka_unit_test(faults_are_refused_at_their_cell),
        cmocka_unit_test(any_text_gives_depths_or_a_refusal),
    };
    return HARNESS_RUN(tests);
}
