#pragma once

#define CITYSKETCH_VERSION "0.1.0"
