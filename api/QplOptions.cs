using Qplc.Compiler.Options;
using Qplc.Runtime.Interpretation;

namespace Qplc.Api;

/// <summary>The toolchain that a circuit is written for.</summary>
public enum QplTarget
{
    /// <summary>The language as it is specified.</summary>
    OpenQasm3,

    /// <summary>Microsoft's QDK, down to QIR.</summary>
    Qdk,

    /// <summary>What <c>qiskit.qasm3.loads</c> imports.</summary>
    Qiskit,

    /// <summary>What IBM's devices run: no loops and no nested branches.</summary>
    Ibm,
}

/// <summary>What the compiler saves.</summary>
public enum QplOptimization
{
    /// <summary>Nothing: each path keeps the source's gates.</summary>
    None,

    /// <summary>Gates.</summary>
    Gates,

    /// <summary>Qubits, before gates.</summary>
    Qubits,
}

/// <summary>The command line's flags, with the same defaults.</summary>
public sealed class QplOptions
{
    private static readonly PipelineOptions Defaults = new();

    /// <summary>The values of the program's inputs by name, in source syntax, such as <c>"[tt, ff]"</c>.</summary>
    public Dictionary<string, string> Inputs { get; } = [];

    /// <summary>Whether every qubit of the result is measured.</summary>
    public bool Measure { get; init; }

    /// <summary>The toolchain to compile for.</summary>
    public QplTarget Target { get; init; }

    /// <summary>What to save.</summary>
    public QplOptimization Optimize { get; init; } = QplOptimization.Gates;

    /// <summary>The size kept for data that measurements grow. Without one, compiling takes 8 and verifying takes the file's own.</summary>
    public int? Bound
    {
        get;
        init =>
            field =
                value < 0
                    ? throw new ArgumentOutOfRangeException(nameof(value), "A bound cannot be negative.")
                    : value;
    }

    /// <summary>The most evaluation steps.</summary>
    public long MaxSteps { get; init; } = Defaults.MaxSteps;

    /// <summary>The most operations in a circuit.</summary>
    public long MaxSize { get; init; } = Defaults.MaxSize;

    internal PipelineOptions ForCompiling() =>
        Defaults with
        {
            Measure = Measure,
            Target = Compiler.Targets.Target.All.Single(target =>
                target.Name.Equals($"{Target}", StringComparison.OrdinalIgnoreCase)
            ),
            Level = Enum.Parse<OptimisationLevel>($"{Optimize}"),
            Bound = Bound ?? Defaults.Bound,
            MaxSteps = MaxSteps,
            MaxSize = MaxSize,
        };

    internal RunOptions ForRunning() => new(Measure, MaxSteps: MaxSteps);
}
