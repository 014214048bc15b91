// Loads only where the syntax exists.
using nothing = null;
export default nothing;
