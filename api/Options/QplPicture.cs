namespace Qplc.Api;

/// <summary>What a procedure's map acts on.</summary>
public enum QplPicture
{
    /// <summary>It takes observables on the output to observables on the input, as in the paper.</summary>
    Heisenberg,

    /// <summary>It takes states on the input to states on the output.</summary>
    Schrodinger,
}
