using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Exploration;

/// <summary>
/// Another way to a run's answer, which pays only for many outcomes or a wide stabiliser state. The
/// explorer tries it once, when it first meets either, so other runs never spend time on it.
/// </summary>
/// <param name="maxOutcomes">The random outcomes, in all branches, that it waits for.</param>
/// <param name="tryOtherWay">Returns whether it has found the answer.</param>
internal sealed class Fallback(int maxOutcomes, Func<bool> tryOtherWay)
{
    /// <summary>The explorer may be in a scope with a far smaller budget.</summary>
    private readonly WorkScope scope = WorkScope.Current;

    private long outcomes;
    private bool wasTried;

    public void NoteOutcomes(int count)
    {
        outcomes += count;
        if (outcomes > maxOutcomes)
            Try();
    }

    /// <exception cref="SupersededException">The other way has the answer.</exception>
    public void Try()
    {
        if (wasTried)
            return;

        wasTried = true;
        if (scope.Run(tryOtherWay))
            throw new SupersededException();
    }
}
