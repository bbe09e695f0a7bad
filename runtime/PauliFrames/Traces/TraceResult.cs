using Qplc.Language.Layouts;
using Qplc.Runtime.PauliFrames.Batches;

namespace Qplc.Runtime.PauliFrames.Traces;

/// <summary>Turns the bits of one shot's result into values.</summary>
internal delegate RunResult ResultDecoder(Func<int, bool> bit);

/// <summary>Where the bits of a trace's result are, and what they mean.</summary>
internal sealed record TraceResult(Signal[] Bits, ResultDecoder Decode);
