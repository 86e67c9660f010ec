/* The table that sweep.py writes from the headers: for each function a valid call, and the ways to spoil it.
 */
#ifndef FAULTS_SWEEP_H
#define FAULTS_SWEEP_H

#include "trip.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef union Value {
  int64_t integer;
  double real;
  void* pointer;
  void (*callback)(void);
} Value;

typedef enum Role {
  kPlain,  /* `value` is passed as it is */
  kArray,  /* a copy of the `size` bytes at `value` */
  kOutput, /* room for kRoom numbers */
  kSaved,  /* the contents of the file that `value` names */
  kSavedSize,
  kHandle,  /* from `make` */
  kHandles, /* an array of two such */
  kOptions, /* from the words at `value` */
  kResult   /* room for a new handle */
} Role;

enum { kRoom = 1 << 15 };

typedef struct Argument {
  const char* name;
  Role role;
  Value value;
  size_t size;
  void* (*make)(Trip* trip);
  void (*destroy)(void* handle);
} Argument;

typedef enum Harm { kReplace, kWrongKind, kDestroyed } Harm;

typedef enum Outcome {
  kRefused, /* with a message that names the argument */
  kAccepted,
  kEither /* the value is extreme but may be valid, or may ask for too much memory */
} Outcome;

typedef struct Spoil {
  const char* name;
  int argument;
  int element; /* of an array, or -1 for the argument itself */
  Harm harm;
  Value value;
  Outcome outcome;
} Spoil;

/* Both lists end with an entry without a name. */
typedef struct Function {
  const char* name;
  mcs_status (*call)(const Value* arguments);
  const Argument* arguments;
  const Spoil* spoils;
} Function;

extern const Function kFunctions[];
extern const int kFunctionCount;

#ifdef __cplusplus
}
#endif
#endif
