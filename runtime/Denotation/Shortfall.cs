namespace Qplc.Runtime.Denotation;

/// <summary>Why a map loses trace. To the paper all of it is the zero map.</summary>
internal readonly record struct Shortfall(double Abort = 0, double Diverge = 0, double Unresolved = 0)
{
    public static Shortfall operator +(Shortfall a, Shortfall b) =>
        new(a.Abort + b.Abort, a.Diverge + b.Diverge, a.Unresolved + b.Unresolved);

    public static Shortfall operator *(Shortfall a, double weight) =>
        new(a.Abort * weight, a.Diverge * weight, a.Unresolved * weight);
}

/// <summary>What a map makes of a state.</summary>
internal sealed record Image(Mixture State, Shortfall Shortfall);
