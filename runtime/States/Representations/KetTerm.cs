using System.Numerics;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Representations;

/// <summary>One term of a sparse ket.</summary>
internal readonly record struct KetTerm(BitString BasisState, Complex Amplitude);
