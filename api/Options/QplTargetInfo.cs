using Qplc.Compiler.Targets;

namespace Qplc.Api;

/// <summary>A target's name, and what its toolchain accepts.</summary>
public sealed class QplTargetInfo
{
    private QplTargetInfo(QplTarget target, Target capabilities)
    {
        Target = target;
        Capabilities = capabilities;
    }

    /// <summary>Every target, the default first.</summary>
    public static IReadOnlyList<QplTargetInfo> All { get; } =
    [
        new(QplTarget.OpenQasm3, Compiler.Targets.Target.OpenQasm3),
        new(QplTarget.Qdk, Compiler.Targets.Target.Qdk),
        new(QplTarget.Qiskit, Compiler.Targets.Target.Qiskit),
        new(QplTarget.Ibm, Compiler.Targets.Target.Ibm),
        new(QplTarget.IbmExpr, Compiler.Targets.Target.IbmExpr),
        new(QplTarget.Braket, Compiler.Targets.Target.Braket),
        new(QplTarget.OpenQasm2, Compiler.Targets.Target.OpenQasm2),
    ];

    /// <summary>The value for <see cref="QplOptions.Target"/>.</summary>
    public QplTarget Target { get; }

    /// <summary>The name that <c>--target</c> takes.</summary>
    public string Name => Capabilities.Name;

    /// <summary>What reads its files, in a few words.</summary>
    public string Consumer => Capabilities.Consumer;

    /// <summary>Whether a file may have loops. Without them, loops are unrolled up to the bound.</summary>
    public bool HasLoops => Capabilities.HasLoops;

    /// <summary>Whether a file may have <c>while (true)</c>.</summary>
    public bool HasEndlessLoops => Capabilities.HasLoops && Capabilities.HasEndlessLoops;

    /// <summary>Whether a branch may hold a branch, a measurement or a reset.</summary>
    public bool HasNesting => Capabilities.HasNesting;

    /// <summary>Whether a file may have <c>def</c>.</summary>
    public bool HasRoutines => Capabilities.HasRoutines;

    /// <summary>Whether anything but a measurement can write a classical variable.</summary>
    public bool HasAssignment => Capabilities.HasAssignment;

    /// <summary>Whether a condition may be an expression on bits, and a bit may store one.</summary>
    public bool HasBitExpressions => Capabilities.HasBitExpressions;

    /// <summary>Whether anything but a measurement can write <c>result</c>.</summary>
    public bool AssignsResult => Capabilities.AssignsResult;

    /// <summary>About how many broadcasts one job may have, or null if there is no limit.</summary>
    public int? MaxBroadcasts => Capabilities.MaxBroadcasts;

    internal Target Capabilities { get; }

    /// <summary>Describes one target.</summary>
    /// <param name="target">The target.</param>
    /// <exception cref="ArgumentOutOfRangeException">It is no member of the enumeration.</exception>
    public static QplTargetInfo Of(QplTarget target) =>
        All.FirstOrDefault(each => each.Target == target)
        ?? throw new ArgumentOutOfRangeException(nameof(target));
}
