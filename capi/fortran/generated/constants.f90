! Written by capi/generate from the C headers. Do not edit.
module mcsample_constants
  implicit none
  integer, parameter :: MCS_VERSION_MAJOR = 1
  integer, parameter :: MCS_VERSION_MINOR = 0
  integer, parameter :: MCS_VERSION_PATCH = 0
  integer, parameter :: MCS_OK = 0
  integer, parameter :: MCS_ERROR_ARGUMENT = 1
  integer, parameter :: MCS_ERROR_HANDLE = 2
  integer, parameter :: MCS_ERROR_OPTION = 3
  integer, parameter :: MCS_ERROR_CAPACITY = 4
  integer, parameter :: MCS_ERROR_MEMORY = 5
  integer, parameter :: MCS_ERROR_STOPPED = 6
  integer, parameter :: MCS_ERROR_MODEL = 7
  integer, parameter :: MCS_ERROR_NUMERICAL = 8
  integer, parameter :: MCS_ERROR_BUSY = 9
  integer, parameter :: MCS_ERROR_UNSUPPORTED = 10
  integer, parameter :: MCS_ERROR_FILE = 11
  integer, parameter :: MCS_ERROR_FORMAT = 12
  integer, parameter :: MCS_ERROR_INTERNAL = 13
  integer, parameter :: MCS_WARNING_CANCELLED = 1
  integer, parameter :: MCS_WARNING_TIME_LIMIT = 2
  integer, parameter :: MCS_WARNING_NAN_DENSITY = 3
  integer, parameter :: MCS_WARNING_GRADIENT = 4
  integer, parameter :: MCS_WARNING_IMPROPER = 5
  integer, parameter :: MCS_WARNING_RHAT = 6
  integer, parameter :: MCS_WARNING_LOW_ESS = 7
  integer, parameter :: MCS_WARNING_NO_DIAGNOSTIC = 8
  integer, parameter :: MCS_WARNING_DIVERGENCE = 9
  integer, parameter :: MCS_WARNING_DEPTH_LIMIT = 10
  integer, parameter :: MCS_WARNING_LOW_EBFMI = 11
  integer, parameter :: MCS_WARNING_HEAVY_TAIL = 12
  integer, parameter :: MCS_WARNING_TOLERANCE = 13
  integer, parameter :: MCS_WARNING_FEW_POINTS = 14
  integer, parameter :: MCS_WARNING_NOT_CONVERGED = 15
  integer, parameter :: MCS_WARNING_REDUCIBLE = 16
  integer, parameter :: MCS_WARNING_PERIODIC = 17
  integer, parameter :: MCS_WARNING_COLLAPSE = 18
  integer, parameter :: MCS_ALL_CHAINS = -1
end module
