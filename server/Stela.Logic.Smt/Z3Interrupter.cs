using Microsoft.Z3;

namespace Stela.Logic;

/// <summary>
/// Interrupts one running check on cancellation, again and again: Z3 forgets an interrupt that comes just before it
/// starts.
/// </summary>
internal sealed class Z3Interrupter : IDisposable
{
    private readonly nint _context;
    private readonly CancellationTokenRegistration _registration;
    private readonly Lock _gate = new();
    private Timer? _repeater;
    private bool _finished;

    public Z3Interrupter(nint context, CancellationToken cancellation)
    {
        _context = context;
        _registration = cancellation.UnsafeRegister(self => ((Z3Interrupter)self!).Interrupt(), this);
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _finished = true;
            _repeater?.Dispose();
        }

        _registration.Dispose();
    }

    private void Interrupt()
    {
        lock (_gate)
        {
            if (!_finished)
            {
                Native.LIB.Z3_interrupt(_context);
                _repeater ??= new Timer(_ => Interrupt(), null, 10, 10);
            }
        }
    }
}
