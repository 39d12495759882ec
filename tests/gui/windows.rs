//! Asking the X server about a program's windows, and waiting for the program to catch up.

use crate::app::wait_for;
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{
    ChangeWindowAttributesAux, ClientMessageEvent, ConnectionExt, EventMask, GetGeometryReply, MapState, Window,
};
use x11rb::rust_connection::RustConnection;

pub struct Server {
    connection: RustConnection,
    root: Window,
}

impl Server {
    pub fn connect() -> Self {
        let (connection, screen) = x11rb::connect(None).expect("there is no display; `make test` starts one");
        Self { root: connection.setup().roots[screen].root, connection }
    }

    fn atom(&self, name: &str) -> u32 {
        self.connection.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom
    }

    fn is_showing(&self, window: Window) -> bool {
        let attributes = self.connection.get_window_attributes(window).unwrap().reply();
        attributes.is_ok_and(|attributes| attributes.map_state == MapState::VIEWABLE)
    }

    /// The active window, once the X server also sends it the keys.
    pub fn focused(&self) -> Option<Window> {
        let property = self.connection.get_property(false, self.root, self.atom("_NET_ACTIVE_WINDOW"), 0_u32, 0, 1);
        let active = property.unwrap().reply().ok()?.value32()?.next().filter(|&window| window != 0)?;
        // GTK gives the focus to a child of its window.
        let focus = self.connection.get_input_focus().unwrap().reply().ok()?.focus;
        (focus == active || self.connection.query_tree(focus).unwrap().reply().ok()?.parent == active).then_some(active)
    }

    /// Returns once the active window's program has dealt with all input so far, or the window has gone.
    ///
    /// GTK answers a window manager's ping in its turn among the other events. The second ping lets
    /// what the input has left for the main loop run too.
    pub fn catch_up(&self) {
        let Some(window) = self.focused() else { return };
        let answers = ChangeWindowAttributesAux::new().event_mask(EventMask::SUBSTRUCTURE_NOTIFY);
        self.connection.change_window_attributes(self.root, &answers).unwrap();
        for serial in 1..=2 {
            let ping = [self.atom("_NET_WM_PING"), serial, window, 0, 0];
            let message = ClientMessageEvent::new(32, window, self.atom("WM_PROTOCOLS"), ping);
            self.connection.send_event(false, window, EventMask::NO_EVENT, message).unwrap();
            wait_for("the program to catch up", || {
                let has_gone = !self.is_showing(window);
                let mut events = std::iter::from_fn(|| self.connection.poll_for_event().unwrap());
                let is_answer =
                    |event| matches!(event, Event::ClientMessage(answer) if answer.data.as_data32() == ping);
                (has_gone || events.any(is_answer)).then_some(())
            });
        }
    }

    /// The open menus and lists, in the order in which they opened.
    pub fn popups(&self) -> Vec<GetGeometryReply> {
        let windows = self.connection.query_tree(self.root).unwrap().reply().unwrap().children;
        let popup = |window: Window| {
            let attributes = self.connection.get_window_attributes(window).unwrap().reply().ok()?;
            let geometry = self.connection.get_geometry(window).unwrap().reply().ok()?;
            // A tooltip is one too, but has only a line or two.
            (attributes.override_redirect && self.is_showing(window) && geometry.height > 80).then_some(geometry)
        };
        windows.into_iter().filter_map(popup).collect()
    }
}
