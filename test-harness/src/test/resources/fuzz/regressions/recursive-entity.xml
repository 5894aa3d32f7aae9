<?xml version="1.0"?>
<!DOCTYPE nta [ <!ENTITY e "&e;&e;"> ]>
<nta>&e;</nta>
