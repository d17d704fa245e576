"""Prints the median milliseconds that scikit-image takes to thin the PNG that is named."""

import statistics
import sys
import timeit

import numpy as np
from PIL import Image
from skimage.morphology import skeletonize


def main() -> None:
    picture = Image.open(sys.argv[1])
    ink = np.array(picture.convert("RGB")).min(axis=2) > 127
    print(1000 * statistics.median(timeit.repeat(lambda: skeletonize(ink), number=1, repeat=7)))


if __name__ == "__main__":
    main()
