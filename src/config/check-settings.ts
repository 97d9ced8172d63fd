export const CHECK_KEYS = {
  Check: ['Sources', 'Load', 'Rules'],
};
