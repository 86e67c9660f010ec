# Finds what the library is built on. Sets mcsample_libraries and mcsample_dependency_headers.
find_package(Threads REQUIRED)
find_library(MCSAMPLE_OPENBLAS_LIBRARY openblas REQUIRED)
find_library(MCSAMPLE_GSL_LIBRARY gsl REQUIRED)
find_library(MCSAMPLE_HWY_LIBRARY hwy REQUIRED)
find_path(MCSAMPLE_GSL_INCLUDE_DIR gsl/gsl_cdf.h REQUIRED)
find_path(MCSAMPLE_HWY_INCLUDE_DIR hwy/highway.h REQUIRED)
find_path(MCSAMPLE_RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)
find_path(MCSAMPLE_BOOST_INCLUDE_DIR boost/crc.hpp REQUIRED)

# OpenBLAS comes before GSL, so that GSL's slow CBLAS cannot shadow it in the host.
set(mcsample_libraries ${MCSAMPLE_OPENBLAS_LIBRARY} ${MCSAMPLE_GSL_LIBRARY} ${MCSAMPLE_HWY_LIBRARY} Threads::Threads)
set(mcsample_dependency_headers ${MCSAMPLE_GSL_INCLUDE_DIR} ${MCSAMPLE_HWY_INCLUDE_DIR}
                                ${MCSAMPLE_RANDOM123_INCLUDE_DIR} ${MCSAMPLE_BOOST_INCLUDE_DIR})
