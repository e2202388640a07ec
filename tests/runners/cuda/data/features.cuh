#pragma once
__device__ inline float2 operator*(float2 v, float by) { return make_float2(v.x * by, v.y * by); }
static __inline__ __device__ float2 twice(float2 v) { return v * 2; }
