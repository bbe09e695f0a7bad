namespace Qplc.Compiler.Allocation;

/// <summary>Places a body on the fewest qubits, in case they then lie on lines and need no routing.</summary>
internal sealed class LineChooser(BodyForecast forecast, NameSupply names)
    : DeviceChooser(forecast, WidthLimit.Exactly(forecast.Survey.PeakLive), names)
{
    /// <summary>By what factor the body may take longer for that.</summary>
    private const double MaxSlowdown = 2;

    /// <summary>Null if the qubits are not on lines, or if waiting for them takes too long.</summary>
    /// <param name="rival">Has placed the body on more qubits.</param>
    public PlacedBody? TryToBeat(DeviceChooser rival, Func<QubitChooser, PlacedBody> placeWith)
    {
        try
        {
            var placed = placeWith(this);
            if (Duration > MaxSlowdown * rival.Duration || !Coupling.IsOnLines())
                return null;
            return placed;
        }
        catch (ForkException)
        {
            return null;
        }
    }

    public override void OnPlaced(Operation placed)
    {
        base.OnPlaced(placed);
        if (Coupling.HasFork)
            throw new ForkException();
    }
}

/// <summary>Ends a <see cref="LineChooser"/>'s attempt as soon as a qubit has three neighbours.</summary>
internal sealed class ForkException : Exception;
