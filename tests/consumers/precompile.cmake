# For CMAKE_PROJECT_mcsample_INCLUDE. Unoptimised, much of the library's build goes on parsing these headers.
cmake_language(DEFER CALL target_precompile_headers mcsample_objects PRIVATE
               <algorithm> <array> <atomic> <charconv> <chrono> <cmath> <functional> <map> <memory> <mutex>
               <numeric> <optional> <ranges> <span> <stdexcept> <string> <thread> <variant> <vector>)
