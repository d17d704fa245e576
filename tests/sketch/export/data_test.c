#include "tests/support/check.h"

#include "tests/sketch/export/hamlet.h"
#include "tests/support/program.h"
#include "tests/support/town.h"

#include <unistd.h>

TEST(shapely_and_networkx_read_what_stats_counts) {
    hamlet_write();
    char root[512];
    require(getcwd(root, sizeof root), "no working folder");
    run_ok(
        "set -- hamlet.ini --set 'names.town=<Ås & \"東京\"> \\' && citysketch stats \"$@\" >stats.json && "
        "grep -q 東京 stats.json && citysketch vectorize \"$@\" --crs local --rooms -o city.geojson && "
        "citysketch vectorize \"$@\" --crs local -o city.graphml && "
        "/usr/bin/python3 '%s/tests/sketch/export/read_data.py'",
        root);
}

TEST(gdal_finds_the_map_at_its_origin_and_to_scale) {
    hamlet_write();
    run_ok("citysketch vectorize hamlet.ini --set map.origin=-8.6,41.15 -o city.geojson");
    const Ran *ran =
        run_ok("ogrinfo -q city.geojson -dialect sqlite -sql \"select sum(kind = 'building') as buildings, "
               "sum(ST_Length(geometry, 1) * (kind = 'street')) as metres, "
               "(min(MbrMinX(geometry)) + max(MbrMaxX(geometry))) / 2 as x, "
               "(min(MbrMinY(geometry)) + max(MbrMaxY(geometry))) / 2 as y from city\"");
    assert_string_equal(ran->err, "");
    assert_near(number_after(ran->out, "x (Real) ="), -8.6, 1e-5);
    assert_near(number_after(ran->out, "y (Real) ="), 41.15, 1e-5);
    const double buildings = number_after(ran->out, "buildings (Integer) =");
    const double metres = number_after(ran->out, "metres (Real) =");
    assert_near(buildings, stat_of("hamlet.ini", "buildings"), 0);
    assert_near(metres, stat_of("hamlet.ini", "total_street_length"), 0.1);
}

TEST(a_map_over_the_180th_meridian_is_refused) {
    hamlet_write();
    assert_refused("citysketch vectorize hamlet.ini --set map.origin=180,0 -o over.geojson", 1, "map.origin");
    run_ok("test ! -e over.geojson");
}

TEST_MAIN(RUN(shapely_and_networkx_read_what_stats_counts),
          RUN(gdal_finds_the_map_at_its_origin_and_to_scale), RUN(a_map_over_the_180th_meridian_is_refused))
