"""Reads city.geojson and city.graphml, both in metres, with Shapely and NetworkX, and holds them to stats.json."""

import collections
import json
import math
from typing import Any

import networkx
from shapely.geometry import shape

Feature = dict[str, Any]
Kinds = dict[str, list[Feature]]


def load(path: str) -> Any:
    with open(path, encoding="utf-8") as file:
        return json.load(file)


def check_features(kinds: Kinds) -> None:
    for kind, features in kinds.items():
        assert [feature["id"] for feature in features] == list(range(len(features))), kind
        for geometry in (feature["shape"] for feature in features):
            assert geometry.is_valid, kind
            if geometry.geom_type == "Polygon":
                assert geometry.exterior.is_ccw and not any(hole.is_ccw for hole in geometry.interiors), kind


def check_links(kinds: Kinds) -> None:
    for street in kinds["street"]:
        for end, index in (("from", 0), ("to", -1)):
            assert street["shape"].coords[index] == kinds["junction"][street[end]]["shape"].coords[0]
    for kind, parent in (("parcel", "block"), ("building", "parcel"), ("room", "building")):
        for child in kinds[kind]:
            assert kinds[parent][child[parent]]["shape"].contains(child["shape"].representative_point()), kind
    for door in kinds["door"]:
        for room in (kinds["room"][index] for index in (door["from"], door["to"]) if index is not None):
            assert room["building"] == door["building"] and room["shape"].exterior.distance(door["shape"]) < 0.01
    assert sum(door["from"] is None for door in kinds["door"]) == len(kinds["building"])


def check_graph(kinds: Kinds, stats: dict[str, Any]) -> None:
    graph = networkx.read_graphml("city.graphml", node_type=int, force_multigraph=True)
    assert (len(graph), graph.number_of_edges()) == (stats["junctions"], stats["streets"])
    assert math.isclose(graph.size("length"), stats["total_street_length"], abs_tol=0.1)
    assert graph.graph["title"] == stats["title"]
    for junction in kinds["junction"]:
        node = graph.nodes[junction["id"]]
        assert (node["x"], node["y"]) == junction["shape"].coords[0]
        assert graph.degree[junction["id"]] == junction["degree"]


def main() -> None:
    stats, city = load("stats.json"), load("city.geojson")
    kinds: Kinds = collections.defaultdict(list)
    for feature in city["features"]:
        kinds[feature["properties"]["kind"]].append(feature["properties"] | {"shape": shape(feature["geometry"])})
    for kind in ("junction", "street", "block", "parcel", "building", "tree"):
        assert len(kinds[kind]) == stats[kind + "s"] > 0, kind
    assert kinds["water"] and city["bbox"] == [0, 0, stats["width"], stats["height"]]
    assert city["title"] == stats["title"]
    check_features(kinds)
    check_links(kinds)
    check_graph(kinds, stats)


main()
