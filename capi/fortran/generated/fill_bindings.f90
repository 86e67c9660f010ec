! Written by capi/generate from the C headers. Do not edit.
    procedure, private :: bits_rank_0, bits_rank_1, bits_rank_2, bits_rank_3
    generic :: bits => bits_rank_0, bits_rank_1, bits_rank_2, bits_rank_3
    procedure, private :: uniform_rank_0, uniform_rank_1, uniform_rank_2, uniform_rank_3
    generic :: uniform => uniform_rank_0, uniform_rank_1, uniform_rank_2, uniform_rank_3
    procedure, private :: normal_rank_0, normal_rank_1, normal_rank_2, normal_rank_3
    generic :: normal => normal_rank_0, normal_rank_1, normal_rank_2, normal_rank_3
    procedure, private :: exponential_rank_0, exponential_rank_1, exponential_rank_2, exponential_rank_3
    generic :: exponential => exponential_rank_0, exponential_rank_1, exponential_rank_2, exponential_rank_3
